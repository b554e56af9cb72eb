package org.isotherm.formats.parquet;

import java.nio.charset.StandardCharsets;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.time.TimeReader;

/** Some rows of one column, decoded. A stored value comes as a long or as bytes, by the column's physical type. */
interface ColumnBlock {
    void set(int row, long stored);

    void set(int row, byte[] stored);

    void setNull(int row);

    void addTo(Cells cells, int row);

    final class Numbers implements ColumnBlock {
        private final double[] values;
        private final LongToDoubleFunction ofLong;
        private final ToDoubleFunction<byte[]> ofBytes;

        Numbers(int rows, LongToDoubleFunction ofLong, ToDoubleFunction<byte[]> ofBytes) {
            values = new double[rows];
            this.ofLong = ofLong;
            this.ofBytes = ofBytes;
        }

        @Override
        public void set(int row, long stored) {
            values[row] = ofLong.applyAsDouble(stored);
        }

        @Override
        public void set(int row, byte[] stored) {
            values[row] = ofBytes.applyAsDouble(stored);
        }

        @Override
        public void setNull(int row) {
            values[row] = Double.NaN;
        }

        @Override
        public void addTo(Cells cells, int row) {
            cells.addNumber(values[row]);
        }
    }

    final class Times implements ColumnBlock {
        private final long[] micros;
        private final boolean utc;
        private final LongUnaryOperator ofLong;
        private final ToLongFunction<byte[]> ofBytes;

        Times(int rows, boolean utc, LongUnaryOperator ofLong, ToLongFunction<byte[]> ofBytes) {
            micros = new long[rows];
            this.utc = utc;
            this.ofLong = ofLong;
            this.ofBytes = ofBytes;
        }

        @Override
        public void set(int row, long stored) {
            micros[row] = ofLong.applyAsLong(stored);
        }

        @Override
        public void set(int row, byte[] stored) {
            micros[row] = ofBytes.applyAsLong(stored);
        }

        @Override
        public void setNull(int row) {
            micros[row] = TimeReader.NO_TIME;
        }

        @Override
        public void addTo(Cells cells, int row) {
            cells.addTime(micros[row], utc);
        }
    }

    final class Texts implements ColumnBlock {
        /** A text matters as a time, a number or a sensor's name, and none of them is longer. */
        private static final int MOST_BYTES = 256;

        private final String[] texts;
        private final LongFunction<String> ofLong;

        Texts(int rows, LongFunction<String> ofLong) {
            texts = new String[rows];
            this.ofLong = ofLong;
        }

        @Override
        public void set(int row, long stored) {
            texts[row] = ofLong.apply(stored);
        }

        @Override
        public void set(int row, byte[] stored) {
            texts[row] = new String(stored, 0, Math.min(stored.length, MOST_BYTES), StandardCharsets.UTF_8);
        }

        @Override
        public void setNull(int row) {
            texts[row] = "";
        }

        @Override
        public void addTo(Cells cells, int row) {
            cells.addText(texts[row]);
        }
    }
}
