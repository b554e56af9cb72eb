package org.isotherm.spark.table;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;

/** A task's result in Java's serial form. It travels as bytes, so that it does not matter which serializer Spark uses. */
public final class Serial<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final byte[] bytes;

    public Serial(T value) {
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(written)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        bytes = written.toByteArray();
    }

    @SuppressWarnings("unchecked")
    public T value() {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return (T) in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException("A task's result cannot be read.", e);
        }
    }
}
