package org.isotherm.formats.parquet;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TIOStreamTransport;

/** Reads the footer and the page headers, without believing a length that exceeds their bytes. */
final class ThriftInput {
    private ThriftInput() {}

    /** Fills in the structure and moves the buffer past it; false if the bytes do not hold one. */
    static boolean read(ByteBuffer bytes, TBase<?, ?> structure) {
        int length = bytes.remaining();
        ByteArrayInputStream in =
                new ByteArrayInputStream(bytes.array(), bytes.arrayOffset() + bytes.position(), length);
        try {
            structure.read(new TCompactProtocol(new TIOStreamTransport(in), length, length));
        } catch (TException | StackOverflowError e) {
            return false;
        }
        bytes.position(bytes.limit() - in.available());
        return true;
    }
}
