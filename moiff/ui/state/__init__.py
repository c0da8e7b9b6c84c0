"""The visitor's setup: as an object, as a link, and across pages."""
