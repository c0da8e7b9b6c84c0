"""The lessons. NAME.py has a lesson's words, data and question, and NAME.js draws its figure."""
