package org.isotherm.core.model;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.rows.UnusableInputException;

/**
 * The outside of a model file: a signature, the format's version, sections with their lengths, and a checksum. Version
 * 2 adds two sections for each entry, and version 3 has more in its description and its numbers.
 *
 * @param extended whether the description and the numbers are those of version 3
 */
record Envelope(boolean extended, String metadata, byte[] description, byte[] numbers, Map<String, String> entries) {
    static final int VERSION = 3;

    private static final int MOST_ENTRIES = 64;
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
        Decoder.require(version > 0, "its format version is impossible");
        Decoder.require(
                Arrays.equals(checksum(file, end), Arrays.copyOfRange(file, end, file.length)),
                "its checksum does not match, so it was cut short or changed");
        String metadata = text(section(buffer), "its metadata");
        byte[] description = section(buffer);
        byte[] numbers = section(buffer);
        Map<String, String> entries = new TreeMap<>();
        while (version > 1 && buffer.hasRemaining()) {
            Decoder.require(entries.size() < MOST_ENTRIES, "it has too many entries");
            String name = text(section(buffer), "an entry's name");
            Decoder.require(entries.put(name, text(section(buffer), "an entry")) == null, "an entry is there twice");
        }
        Decoder.require(!buffer.hasRemaining(), "there are bytes after its sections");
        return new Envelope(version >= 3, metadata, description, numbers, entries);
    }

    byte[] toBytes() {
        if (entries.size() > MOST_ENTRIES) {
            throw new UnusableInputException("A model file holds up to " + MOST_ENTRIES + " entries.");
        }
        List<byte[]> sections = new ArrayList<>(List.of(utf8(metadata), description, numbers));
        new TreeMap<>(entries).forEach((name, text) -> sections.addAll(List.of(utf8(name), utf8(text))));
        long content = sections.stream()
                .mapToLong(section -> (long) Integer.BYTES + section.length)
                .sum();
        byte[] file = new byte[Math.toIntExact(SIGNATURE.length + Integer.BYTES + content + CHECKSUM_BYTES)];
        ByteBuffer buffer = ByteBuffer.wrap(file).put(SIGNATURE).putInt(extended ? VERSION : entries.isEmpty() ? 1 : 2);
        sections.forEach(section -> buffer.putInt(section.length).put(section));
        buffer.put(checksum(file, buffer.position()));
        return file;
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] section(ByteBuffer buffer) {
        int length = buffer.remaining() >= Integer.BYTES ? buffer.getInt() : -1;
        Decoder.require(length >= 0 && length <= buffer.remaining(), "a section is longer than the file");
        byte[] section = new byte[length];
        buffer.get(section);
        return section;
    }

    private static String text(byte[] bytes, String what) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new UnusableInputException("The file is damaged: " + what + " is not UTF-8.", e);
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
