package org.isotherm.formats.text;

import java.io.IOException;
import java.io.InputStream;

/** Bytes that can be read from the start any number of times. */
@FunctionalInterface
public interface ByteSource {
    InputStream open() throws IOException;
}
