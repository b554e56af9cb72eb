package org.isotherm.formats.text;

import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.time.StampScanner;

/** Puts together again what splitting at spaces has torn apart: a date and its time, or a name and its unit. */
final class SpacedCells {
    /** As in Mon 11 Apr 2022 10:00:00 PM UTC. */
    private static final int MOST_PIECES = 7;

    private final StampScanner stamps = new StampScanner();

    void rejoin(Cells row) {
        for (int cell = 0; cell + 1 < row.size(); cell++) {
            if (row.isQuoted(cell) || row.isEmpty(cell)) {
                continue;
            }
            for (int joins = piecesOfStamp(row, cell) - 1; joins > 0; joins--) {
                row.joinWithNext(cell);
            }
            if (isLetter(row.bytes()[row.start(cell)]) && continuesName(row, cell)) {
                row.joinWithNext(cell--);
            }
        }
    }

    private int piecesOfStamp(Cells row, int first) {
        if (!mayBeginStamp(row, first)) {
            return 1;
        }
        for (int last = Math.min(row.size(), first + MOST_PIECES) - 1; last > first; last--) {
            if (mayEndStamp(row, last) && stamps.scan(row.bytes(), row.start(first), row.end(last))) {
                return last - first + 1;
            }
        }
        return 1;
    }

    private static boolean mayBeginStamp(Cells row, int cell) {
        byte[] bytes = row.bytes();
        int marks = 0;
        for (int at = row.start(cell) + 1; at < row.end(cell); at++) {
            marks += bytes[at] == ':' || bytes[at] == '/' ? 2 : bytes[at] == '.' || bytes[at] == '-' ? 1 : 0;
        }
        return marks >= 2
                || isLetter(bytes[row.start(cell)])
                || isLetter(bytes[row.end(cell) - 1])
                || nextIsWord(row, cell);
    }

    private static boolean nextIsWord(Cells row, int cell) {
        return !row.isEmpty(cell + 1) && isLetter(row.bytes()[row.start(cell + 1)]);
    }

    /** A bare number is a value, not an hour or an offset, unless it is the year after a month's name or an offset. */
    private static boolean mayEndStamp(Cells row, int cell) {
        if (row.isEmpty(cell) || row.isQuoted(cell)) {
            return false;
        }
        byte[] bytes = row.bytes();
        int start = row.start(cell);
        int length = row.end(cell) - start;
        for (int at = start; at < start + length; at++) {
            if (bytes[at] == ':' || isLetter(bytes[at])) {
                return true;
            }
        }
        boolean afterWord = isLetter(bytes[row.start(cell - 1)]) || bytes[Math.max(0, row.end(cell - 1) - 1)] == ',';
        return (length == 4 && afterWord && bytes[start] >= '1' && bytes[start] <= '2')
                || (length == 5 && bytes[start] == '+' && bytes[start + 1] == '0' && bytes[start + 2] >= '0');
    }

    private static boolean continuesName(Cells row, int cell) {
        if (row.isEmpty(cell + 1) || row.isQuoted(cell + 1)) {
            return false;
        }
        byte next = row.bytes()[row.start(cell + 1)];
        return next == '['
                || next == '('
                || (isLetter(next)
                        && (row.text(cell) + " " + row.text(cell + 1)).matches("(?i)date time|datum (uhr)?zeit"));
    }

    private static boolean isLetter(byte c) {
        return c < 0 || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
    }
}
