package org.isotherm.benchmarks.data;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import org.isotherm.core.rows.RowBlock;

/** Writes a recording as CSV with ISO times and five decimals. It formats by hand, since a file can have 18 GB. */
public final class Csv {
    private static final int BLOCK_ROWS = 4096;
    private static final int MOST_CELL_BYTES = 32;

    private final byte[] bytes;
    private final boolean withMillis;
    private int length;
    private long day = Long.MIN_VALUE;
    private byte[] date = new byte[0];

    private Csv(Recording recording) {
        bytes = new byte[BLOCK_ROWS * (recording.outputs() + 2) * MOST_CELL_BYTES];
        withMillis = recording.hertz() > 1;
    }

    public static void write(Recording recording, OutputStream out) throws IOException {
        out.write(("time," + String.join(",", recording.channels()) + "\n").getBytes(StandardCharsets.US_ASCII));
        Csv csv = new Csv(recording);
        for (long first = 0; first < recording.rows(); first += BLOCK_ROWS) {
            RowBlock block = recording.block(first, (int) Math.min(BLOCK_ROWS, recording.rows() - first));
            csv.length = 0;
            for (int row = 0; row < block.rows(); row++) {
                csv.time(recording.time(first + row) / 1000);
                for (double[] column : block.columns()) {
                    csv.value(column[row]);
                }
                csv.put('\n');
            }
            out.write(csv.bytes, 0, csv.length);
        }
    }

    /** A little more than the file's size. */
    public static long bytes(Recording recording) {
        return recording.rows() * (28 + 8L * (recording.outputs() + 1));
    }

    private void time(long millis) {
        if (millis / 86_400_000 != day) {
            day = millis / 86_400_000;
            date = (LocalDate.ofEpochDay(day) + "T").getBytes(StandardCharsets.US_ASCII);
        }
        System.arraycopy(date, 0, bytes, length, date.length);
        length += date.length;
        int ofDay = (int) (millis % 86_400_000);
        digits(ofDay / 3_600_000, 2);
        put(':');
        digits(ofDay / 60_000 % 60, 2);
        put(':');
        digits(ofDay / 1000 % 60, 2);
        if (withMillis) {
            put('.');
            digits(ofDay % 1000, 3);
        }
        put('Z');
    }

    /** For values between −100 and 100. */
    private void value(double value) {
        put(',');
        if (value < 0) {
            put('-');
        }
        int units = (int) Math.rint(Math.abs(value) * Recording.DECIMALS);
        digits(units / 100_000, units < 1_000_000 ? 1 : 2);
        put('.');
        digits(units % 100_000, 5);
    }

    private void digits(int number, int count) {
        int rest = number;
        for (int at = length + count - 1; at >= length; at--) {
            bytes[at] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        length += count;
    }

    private void put(char letter) {
        bytes[length++] = (byte) letter;
    }
}
