package org.isotherm.core.model;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.rows.UnusableInputException;

/**
 * The outside of a model file: a signature, the format's version, three sections with their lengths, and a checksum.
 */
record Envelope(String metadata, byte[] description, byte[] numbers) {
    static final int VERSION = 1;

    private static final byte[] SIGNATURE = "ISOTHERM".getBytes(StandardCharsets.US_ASCII);
    private static final int CHECKSUM_BYTES = 32;
    private static final int LEAST_BYTES = SIGNATURE.length + 4 * Integer.BYTES + CHECKSUM_BYTES;

    static Envelope open(byte[] file) {
        if (!Arrays.equals(SIGNATURE, Arrays.copyOf(file, SIGNATURE.length))) {
            throw new UnusableInputException("This is not an Isotherm model file.");
        }
        Decoder.require(file.length >= LEAST_BYTES, "it is cut short");
        int end = file.length - CHECKSUM_BYTES;
        ByteBuffer buffer = ByteBuffer.wrap(file, SIGNATURE.length, end - SIGNATURE.length);
        int version = buffer.getInt();
        if (version > VERSION) {
            throw new UnusableInputException("The model file has format version " + version
                    + ", which is newer than this software's " + VERSION + ". Upgrade Isotherm to read it.");
        }
        Decoder.require(version == VERSION, "its format version is impossible");
        Decoder.require(
                Arrays.equals(checksum(file, end), Arrays.copyOfRange(file, end, file.length)),
                "its checksum does not match, so it was cut short or changed");
        Envelope envelope = new Envelope(text(section(buffer)), section(buffer), section(buffer));
        Decoder.require(!buffer.hasRemaining(), "there are bytes after its sections");
        return envelope;
    }

    byte[] toBytes() {
        byte[] text = metadata.getBytes(StandardCharsets.UTF_8);
        byte[] file = new byte[Math.toIntExact((long) LEAST_BYTES + text.length + description.length + numbers.length)];
        ByteBuffer buffer = ByteBuffer.wrap(file).put(SIGNATURE).putInt(VERSION);
        for (byte[] section : List.of(text, description, numbers)) {
            buffer.putInt(section.length).put(section);
        }
        buffer.put(checksum(file, buffer.position()));
        return file;
    }

    private static byte[] section(ByteBuffer buffer) {
        int length = buffer.remaining() >= Integer.BYTES ? buffer.getInt() : -1;
        Decoder.require(length >= 0 && length <= buffer.remaining(), "a section is longer than the file");
        byte[] section = new byte[length];
        buffer.get(section);
        return section;
    }

    private static String text(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new UnusableInputException("The file is damaged: its metadata is not UTF-8.", e);
        }
    }

    private static byte[] checksum(byte[] file, int length) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(file, 0, length);
            return digest.digest();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256.", e);
        }
    }
}
