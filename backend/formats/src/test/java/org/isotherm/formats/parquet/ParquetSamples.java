package org.isotherm.formats.parquet;

import java.io.InputStream;
import java.util.List;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.formats.Samples;

/** Parquet files for tests: those that other programs wrote (see {@code samples.py} beside them), and our own. */
public final class ParquetSamples {
    private ParquetSamples() {}

    public static byte[] named(String name) {
        return Samples.written(out -> {
            try (InputStream in = ParquetSamples.class.getResourceAsStream("/parquet/" + name + ".parquet")) {
                in.transferTo(out);
            }
        });
    }

    public static byte[] written(List<Channel> channels, RowBlock block) {
        return Samples.written(out -> {
            ParquetWriter writer = new ParquetWriter(out, channels, block.times() != null, block.rows());
            writer.rows(block);
            writer.finish();
        });
    }
}
