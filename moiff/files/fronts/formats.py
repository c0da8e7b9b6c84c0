"""What kind of file it is, by its first bytes."""

import io
import zipfile

from moiff import limits, text_files
from moiff.files.container import HEADER
from moiff.files.fronts.arrays import listing_of, read_npy
from moiff.files.fronts.blocks import find_blocks
from moiff.files.fronts.listing import Listing
from moiff.files.fronts.matlab import read_mat
from moiff.files.fronts.text import text_rows
from moiff.files.fronts.workbook import sheet_rows

_UNREAD = {
    (b"\xd0\xcf\x11\xe0",): "an old or protected Excel file; save it as .xlsx or CSV",
    (b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"): (
        "a Python pickle, which is never loaded; save the objectives with numpy.save"
    ),
    (b"\x1f\x8b", b"\xfd7zXZ", b"BZh9"): "a compressed file; unpack it, or export it as CSV",
    (b"\x89HDF", b"PAR1\x15", b"ARROW1"): "an HDF5, Parquet or Arrow file; export it as CSV",
}


def read_listing(data: bytes) -> Listing:
    text_files.check_size(data, limits.MAX_FRONT_BYTES)
    remarks: list[str] = []
    for starts, kind in _UNREAD.items():
        if data.startswith(starts):
            raise ValueError(f"this is {kind}")
    if data.startswith(b"\x93NUMPY"):
        return listing_of({"": read_npy(data)}, remarks)
    if data.startswith((b"MATLAB 5.0 MAT-file", b"MATLAB 7.3 MAT-file")):
        return listing_of(read_mat(data), remarks)
    if not data.startswith(b"PK\3\4"):
        return find_blocks(text_rows(text_files.decode(data), remarks), remarks)
    if members := _npz_members(data):
        return listing_of(
            {name[:-4]: read_npy(member) for name, member in members.items()}, remarks
        )
    return find_blocks(sheet_rows(data, remarks), remarks)


def _npz_members(data: bytes) -> dict[str, bytes]:
    """Empty if the zip file is something else, such as a workbook."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members, names = archive.infolist(), archive.namelist()
            is_npz = all(name.endswith(".npy") for name in names)
            limit = limits.MAX_FRONT_BYTES // 2**20 if is_npz else limits.MAX_UNPACKED_MB
            fits = sum(member.file_size for member in members) <= limit * 2**20
            if is_npz and fits:
                # Without a length, it would unpack past the size that was checked.
                return {each.filename: archive.open(each).read(each.file_size) for each in members}
    except Exception:  # Broken bytes raise many kinds of error in zip and zlib.
        raise ValueError("the file is damaged or cut short") from None
    if HEADER in names:
        raise ValueError("this is a saved run: open it in Explore, or with moiff.load")
    if not fits:
        raise ValueError(f"unpacked, the file is over the limit of {limit} MB")
    return {}
