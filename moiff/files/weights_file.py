"""The user's own weight vectors, a row each, in any layout that a front may have."""

from moiff.arrays import Floats
from moiff.files.fronts.formats import read_listing
from moiff.files.fronts.header import find_columns
from moiff.files.fronts.listing import counted
from moiff.files.fronts.names import Role
from moiff.files.fronts.numbers import read_values


def read_weights(data: bytes, n_obj: int) -> tuple[Floats, list[str]]:
    """The vectors, and remarks on how anything ambiguous was read.

    Whole numbers make good weights, so only its heading can show that a column is an index.
    """
    listing = read_listing(data)
    columns = find_columns(listing, [], n_obj)
    places = [column.place for column in columns if column.role not in (Role.INDEX, Role.LABEL)]
    if len(places) != n_obj:
        raise ValueError(
            f"the file has {counted(len(places), 'column')} of values, "
            f"and a weight vector needs {n_obj}, one for each objective"
        )
    return read_values(listing.rows, places, listing.remarks), listing.remarks
