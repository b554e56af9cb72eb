package org.isotherm.formats.matlab;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.TooLargeException;
import org.isotherm.formats.cell.CellRows;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.head.Sample;
import org.isotherm.formats.table.Table;
import org.isotherm.formats.timing.ReadContext;

/** Opens a MATLAB file's arrays as tables. */
public final class MatlabFile {
    private final Path file;
    private final boolean hdf;
    private final ReadLimits limits;

    /** Held softly, so that a zip of many files needs the memory of one. */
    private SoftReference<List<Variable>> variables = new SoftReference<>(null);

    private MatlabFile(Path file, boolean hdf, ReadLimits limits) {
        this.file = file;
        this.hdf = hdf;
        this.limits = limits;
    }

    /** One table for each vector of times. The flag says that the file calls itself version 7.3. */
    public static List<Table> tables(Path file, boolean saysHdf, ReadContext context, Findings findings)
            throws IOException {
        boolean hdf = saysHdf || isHdf(file);
        findings.format(hdf ? "matlab-7.3" : "matlab-5");
        MatlabFile matlab = new MatlabFile(file, hdf, context.limits());
        List<Table> tables = new ArrayList<>();
        for (ArrayTable layout : new ArrayTables(matlab.variables(), context.options(), findings).find()) {
            Grid grid = new Grid(Grid.NOT_TEXT, () -> rows(layout, matlab.variables()));
            Head head = new Head(
                    layout.columns().stream().map(ArrayTable.Column::name).toList(),
                    layout.columns().stream().map(ArrayTable.Column::unit).toList(),
                    0,
                    0,
                    1,
                    Head.Habits.UNKNOWN);
            tables.add(new Table(grid, new Sample(grid, context.options()), head, context, findings));
        }
        return tables;
    }

    /** The first releases that saved HDF5 wrote "MATLAB 7.0" above it. */
    private static boolean isHdf(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(520), StandardCharsets.ISO_8859_1).startsWith("\211HDF", 512);
        }
    }

    private List<Variable> variables() {
        List<Variable> loaded = variables.get();
        if (loaded == null) {
            try {
                loaded = hdf ? Mat73Variables.read(file, limits) : Mat5Variables.read(file, limits);
            } catch (Refusal | TooLargeException e) {
                throw e;
            } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
                // The HDF5 library follows and allocates whatever a damaged file says, and fails before it holds it.
                throw Refusal.damaged("MATLAB file", e);
            }
            variables = new SoftReference<>(loaded);
        }
        return loaded;
    }

    private static CellRows rows(ArrayTable layout, List<Variable> variables) {
        return new CellRows() {
            private int next;

            @Override
            public boolean next(Cells row) {
                if (next == layout.rows()) {
                    return false;
                }
                row.beginRow(next + 1L);
                for (ArrayTable.Column column : layout.columns()) {
                    Variable variable = variables.get(column.variable());
                    if (variable instanceof Variable.Numbers numbers) {
                        row.addNumber(numbers.values().applyAsDouble(column.offset() + next * column.stride()));
                    } else {
                        row.addText(((Variable.Texts) variable).texts().get(next));
                    }
                }
                next++;
                return true;
            }

            @Override
            public void close() {}
        };
    }
}
