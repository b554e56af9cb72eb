package org.isotherm.formats.matlab;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.DataType;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.isotherm.formats.ReadLimits;

/** The variables of a version 7.3 file, which is HDF5: a struct is a group, and dimensions run the other way. */
final class Mat73Variables {
    private static final int REFERENCE_CLASS = 7;
    private static final Set<String> NUMERIC = Set.of(
            "", "double", "single", "logical", "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64",
            "uint64");

    private final ReadLimits limits;
    private final Map<Long, Node> referenced = new HashMap<>();
    private long bytes;
    private int nodes;

    private Mat73Variables(ReadLimits limits) {
        this.limits = limits;
    }

    static List<Variable> read(Path file, ReadLimits limits) {
        Mat73Variables reader = new Mat73Variables(limits);
        List<Variable> variables = new ArrayList<>();
        try (HdfFile hdf = new HdfFile(file)) {
            if (hdf.getChildren().get("#refs#") instanceof Group refs) {
                refs.getChildren().values().stream()
                        .filter(node -> !node.isLink())
                        .forEach(node -> reader.referenced.put(node.getAddress(), node));
            }
            hdf.getChildren().forEach((name, node) -> {
                if (!name.startsWith("#")) {
                    reader.collect(name, node, 0, variables);
                }
            });
        }
        return variables;
    }

    private void collect(String path, Node node, int depth, List<Variable> variables) {
        Bounds.check(depth, ++nodes);
        // MATLAB writes no links, and one may lead to another file on this machine.
        if (node.isLink()) {
            variables.add(new Variable.Other(path, "a link"));
        } else if (node.getAttribute("MATLAB_sparse") != null) {
            variables.add(new Variable.Other(path, "sparse"));
        } else if (node instanceof Group group && matlabClass(node).matches("struct|")) {
            group.getChildren().forEach((field, child) -> collect(path + "." + field, child, depth + 1, variables));
        } else if (!(node instanceof Dataset dataset)) {
            variables.add(new Variable.Other(path, "an object"));
        } else if (node.getAttribute("MATLAB_empty") == null && !dataset.isEmpty() && dataset.getSize() > 0) {
            collectArray(path, dataset, depth, variables);
        }
    }

    private void collectArray(String path, Dataset dataset, int depth, List<Variable> variables) {
        String type = matlabClass(dataset);
        int[] dimensions = dataset.getDimensions();
        DataType dataType = dataset.getDataType();
        if (dataType.getDataClass() == REFERENCE_CLASS) {
            collectReferences(path, (long[]) load(dataset), type.equals("cell"), depth, variables);
        } else if (dataset.isCompound() || dimensions.length > 2) {
            variables.add(new Variable.Other(path, dataset.isCompound() ? "complex" : "more than two dimensions"));
        } else if (dataType.getDataClass() > 1 || !(type.equals("char") || NUMERIC.contains(type))) {
            variables.add(new Variable.Other(path, "an object"));
        } else if (dimensions.length > 0) {
            int rows = dimensions[dimensions.length - 1];
            int columns = dimensions.length == 2 ? dimensions[0] : 1;
            Object data = load(dataset);
            IntToDoubleFunction values = data instanceof double[] doubles
                    ? index -> doubles[index]
                    : index -> ((Number) Array.get(data, index)).doubleValue();
            if (Array.getLength(data) != (long) rows * columns) {
                throw new IllegalStateException("An array is shorter than its dimensions.");
            }
            variables.add(
                    type.equals("char")
                            ? texts(path, rows, columns, values)
                            : new Variable.Numbers(path, rows, columns, values));
        }
    }

    /** References make up a cell array, or else one field of an array of structs. */
    private void collectReferences(String path, long[] addresses, boolean cell, int depth, List<Variable> variables) {
        int field = cell ? path.length() : Math.max(0, path.lastIndexOf('.'));
        List<Variable> elements = new ArrayList<>();
        for (int element = 0; element < addresses.length; element++) {
            Node target = referenced.get(addresses[element]);
            if (target != null) {
                collect(
                        path.substring(0, field) + "_" + (element + 1) + path.substring(field),
                        target,
                        depth + 1,
                        elements);
            }
        }
        variables.addAll(cell ? CellArrays.flatten(path, addresses.length, elements) : elements);
    }

    private Object load(Dataset dataset) {
        double size = dataset.getDataType().getSize();
        for (long dimension : dataset.getDimensionsAsLong()) {
            size *= (double) dimension;
        }
        if (size < 0 || (double) bytes + size > (double) limits.inMemoryBytes()) {
            throw Bounds.tooLarge(limits);
        }
        bytes += (long) size;
        return dataset.getDataFlat();
    }

    private static Variable texts(String path, int rows, int columns, IntToDoubleFunction codes) {
        List<String> texts = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            StringBuilder text = new StringBuilder();
            for (int column = 0; column < columns; column++) {
                text.append((char) codes.applyAsDouble(column * rows + row));
            }
            texts.add(text.toString().strip());
        }
        return new Variable.Texts(path, texts);
    }

    private static String matlabClass(Node node) {
        Attribute attribute = node.getAttribute("MATLAB_class");
        return attribute == null ? "" : String.valueOf(attribute.getData());
    }
}
