"""Formats that we know and do not read, each with a way to convert it."""

import re

from bnb.errors import InputError

BY_NETWORKX = "Open it with networkx.{}, and pass the graph to bnb.Instance.from_networkx"
AS_CSV = "Save the table as CSV"
BINARY = {
    b"%PDF": "a PDF. Copy the matrix out of it and paste it",
    b"\xd0\xcf\x11\xe0": "an old Excel or Word file. Save it as .xlsx or CSV",
    b"\x89PNG": "a picture. Type or paste the costs as text",
    b"\xff\xd8\xff": "a picture. Type or paste the costs as text",
    b"\x93NUMPY": "a NumPy .npy file. Write the matrix with numpy.savetxt",
    b"MATLAB 5.0": "a MATLAB .mat file. Write the matrix with writematrix",
    b"\x89HDF": f"an HDF5 file. {AS_CSV}",
    b"PAR1": "a Parquet file. Read it with pandas, and write it with to_csv",
    b"\x80\x04\x95": "a Python pickle, which could run code. Load it yourself, and write it as CSV",
    b"\x80\x05\x95": "a Python pickle, which could run code. Load it yourself, and write it as CSV",
    b"\x00\x00\x27\x0a": "a shapefile. Export its points as GeoJSON or CSV",
    b"SQLite format": f"an SQLite database. {AS_CSV}",
    b"{\\rtf": "an RTF document. Copy the table out of it and paste it",
}
ZIPPED = {
    b"opendocument.spreadsheet": "an OpenDocument spreadsheet (.ods). Save it as .xlsx or CSV",
    b"word/document.xml": "a Word document. Copy the table out of it and paste it",
    b".npy": "a NumPy .npz file. Write the matrix with numpy.savetxt",
}
TEXT = {
    r"<graphml\b": f"GraphML. {BY_NETWORKX.format('read_graphml')}",
    r"<gexf\b": f"GEXF. {BY_NETWORKX.format('read_gexf')}",
    r"<kml\b": "KML. Export its points as GeoJSON or CSV",
    r"<gpx\b": "GPX. Export its points as GeoJSON or CSV",
    r"\A\s*<\?xml(?![^\0]*<t[dh]\b)": f"XML. {AS_CSV}",
    r"^\s*(strict )?(di)?graph\s*(\w+|\".*\")?\s*\{": (
        f"Graphviz DOT. {BY_NETWORKX.format('nx_agraph.read_dot')}"
    ),
    r"^\s*graph\s*\[": f"GML. {BY_NETWORKX.format('read_gml')}",
    r"^\*vertices\b": f"a Pajek network. {BY_NETWORKX.format('read_pajek')}",
    r"\A%%MatrixMarket": "Matrix Market. Pass what scipy.io.mmread gives to bnb.Instance",
    r"^p (sp|edge|max|min) \d+ \d+": "DIMACS. Keep only the from, to and cost of each arc",
    r"^\s*param\b.*:=?": "AMPL data. Paste only the table of costs, without “param”, “:=” and “;”",
}


def refuse_known_bytes(data: bytes) -> None:
    known = [advice for start, advice in BINARY.items() if data.startswith(start)]
    if data.startswith(b"PK\x03\x04") and b"xl/" not in data:
        known += [advice for mark, advice in ZIPPED.items() if mark in data]
    if known:
        raise InputError(f"This is {known[0]}.")


def refuse_known_text(text: str) -> None:
    for pattern, advice in TEXT.items():
        if re.search(pattern, text[:5000], re.IGNORECASE | re.MULTILINE):
            raise InputError(f"This is {advice}.")
