"""The peer of `gx fun dump`: a plain decoder of sale.image, as one would write it by hand."""

import json
import sys
from decimal import Decimal


def packed(field):
    digits = field.hex()
    return -int(digits[:-1]) if digits[-1] == "d" else int(digits[:-1])


with open(sys.argv[1], "rb") as file:
    while record := file.read(27):
        row = {
            "KEYCODE": record[:8].decode("cp037").rstrip(),
            "STORE": packed(record[8:10]),
            "DATE": packed(record[10:14]),
            "DEPARTMENT": packed(record[14:16]),
            "QUANTITY": packed(record[16:21]),
        }
        price = Decimal(packed(record[21:27])).scaleb(-2)
        print(f'{json.dumps(row, separators=(",", ":"))[:-1]},"PRICE":{price}}}')
