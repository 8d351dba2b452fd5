"""Decodes the 8-bit RGB pictures that orderly writes."""

import struct
import zlib


def chunks(data):
    assert data[:8] == b"\x89PNG\r\n\x1a\n", "this is not a PNG"
    at = 8
    while at < len(data):
        end = at + 8 + int.from_bytes(data[at:at + 4], "big")
        assert zlib.crc32(data[at + 4:end]).to_bytes(4, "big") == data[end:end + 4], "bad checksum"
        yield data[at + 4:at + 8], data[at + 8:end]
        at = end + 4


def predict(kind, left, above, corner):
    if kind < 4:
        return (0, left, above, (left + above) // 2)[kind]
    return min(left, above, corner, key=lambda near: abs(left + above - corner - near))


def unfilter(kind, row, previous):
    if kind == 2 and not any(row):
        return previous
    line = bytearray(3) + row
    for i in range(3, len(line)):
        line[i] = (line[i] + predict(kind, line[i - 3], previous[i], previous[i - 3])) % 256
    return line


class Picture:
    def __init__(self, data):
        parts = list(chunks(data))
        assert parts[-1][0] == b"IEND", "the picture is cut short"
        self.width, self.height, *form = struct.unpack(">IIBBBBB", parts[0][1])
        assert form == [8, 2, 0, 0, 0], "this is not plain 8-bit RGB"
        raw = zlib.decompress(b"".join(body for kind, body in parts if kind == b"IDAT"))
        stride = 3 * self.width + 1
        self.rows = []
        line = bytes(stride + 2)
        for start in range(0, self.height * stride, stride):
            line = unfilter(raw[start], raw[start + 1:start + stride], line)
            self.rows.append(line[3:])

    def colour(self, x, y):
        """As six hexadecimal digits."""
        return self.rows[int(y)][3 * int(x):3 * int(x) + 3].hex()

    def colours(self, x0, y0, x1, y1):
        return {self.colour(x, y) for x in range(int(x0), int(x1)) for y in range(int(y0), int(y1))}
