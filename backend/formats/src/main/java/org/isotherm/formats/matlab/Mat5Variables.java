package org.isotherm.formats.matlab;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.formats.ReadLimits;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.ObjectStruct;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** The variables of a version 5 file. */
final class Mat5Variables {
    /** Buffers on the heap need no release, and count against its limit. */
    private static final BufferAllocator ON_HEAP = new BufferAllocator() {
        @Override
        public ByteBuffer allocate(int bytes) {
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    };

    private Mat5Variables() {}

    static List<Variable> read(Path file, ReadLimits limits) throws IOException {
        Mat5Check.check(file, limits);
        List<Variable> variables = new ArrayList<>();
        try (Source source = Sources.openStreamingFile(file.toFile())) {
            MatFile contents = Mat5.newReader(source)
                    .setBufferAllocator(ON_HEAP)
                    .disableSubsystemProcessing()
                    .readMat();
            for (MatFile.Entry entry : contents.getEntries()) {
                collect(entry.getName(), entry.getValue(), variables);
            }
        }
        return variables;
    }

    private static void collect(String path, Array array, List<Variable> variables) {
        if (path.isEmpty() || array.getNumElements() == 0) {
            return;
        }
        if (array instanceof Struct struct && !(array instanceof ObjectStruct)) {
            for (int element = 0; element < struct.getNumElements(); element++) {
                String prefix = struct.getNumElements() == 1 ? path : path + "_" + (element + 1);
                for (String field : struct.getFieldNames()) {
                    collect(prefix + "." + field, struct.get(field, element), variables);
                }
            }
        } else if (array instanceof Char chars && array.getNumDimensions() == 2) {
            variables.add(new Variable.Texts(
                    path,
                    IntStream.range(0, chars.getNumRows())
                            .mapToObj(row -> chars.getRow(row).strip())
                            .toList()));
        } else if (array instanceof Cell cell) {
            List<Variable> elements = new ArrayList<>();
            for (int element = 0; element < cell.getNumElements(); element++) {
                collect(path + "_" + (element + 1), cell.get(element), elements);
            }
            variables.addAll(CellArrays.flatten(path, cell.getNumElements(), elements));
        } else if (!(array instanceof Matrix matrix) || array instanceof Sparse) {
            variables.add(new Variable.Other(path, array instanceof Sparse ? "sparse" : "an object"));
        } else if (matrix.isComplex() || matrix.getNumDimensions() > 2) {
            variables.add(new Variable.Other(path, matrix.isComplex() ? "complex" : "more than two dimensions"));
        } else {
            // Fails here, and not in mid-table, if there are fewer values than the dimensions claim.
            matrix.getDouble(matrix.getNumElements() - 1);
            variables.add(new Variable.Numbers(path, matrix.getNumRows(), matrix.getNumCols(), matrix::getDouble));
        }
    }
}
