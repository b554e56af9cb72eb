package org.isotherm.server.database;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * What the embedded PostgreSQL needs on one kind of machine.
 *
 * @param name Java's {@code os.name}
 * @param architecture Java's {@code os.arch}
 * @param version Java's {@code os.version}
 * @param alpine whether it is Alpine Linux, whose C library runs no program that was built for another Linux
 */
record Platform(String name, String architecture, String version, boolean alpine) {
    static final Platform CURRENT = new Platform(
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            System.getProperty("os.version"),
            Files.exists(Path.of("/etc/alpine-release")));

    private static final int OLDEST_MACOS = 13;
    private static final int WINDOWS_DLL_NOT_FOUND = 0xC0000135;

    boolean isWindows() {
        return name.startsWith("Windows");
    }

    /** The resource that holds the programs, or a {@link SetupException} if the jar has none that would run. */
    String archive() {
        boolean x64 = architecture.equals("amd64") || architecture.equals("x86_64");
        boolean arm64 = architecture.equals("aarch64");
        if (isMac()) {
            // Despite its name, each of its programs holds the code for both processors.
            return "/postgres-darwin-x86_64.txz";
        }
        if (isWindows()) {
            // Windows on ARM emulates x86-64, and a 32-bit Java may run on a 64-bit Windows.
            return "/postgres-windows-x86_64.txz";
        }
        if (name.equals("Linux") && x64) {
            return alpine ? "/postgres-linux-x86_64-alpine_linux.txz" : "/postgres-linux-x86_64.txz";
        }
        if (name.equals("Linux") && arm64 && !alpine) {
            return "/postgres-linux-arm_64.txz";
        }
        throw new SetupException("There is no embedded PostgreSQL for " + (alpine ? "Alpine " : "") + name + " on "
                + architecture + ". Set SPRING_DATASOURCE_URL to use another.");
    }

    /** On macOS and Windows, PostgreSQL's default leaves a commit in the drive's cache, where a power cut loses it. */
    String walSyncMethod() {
        return isMac() ? "fsync_writethrough" : isWindows() ? "fsync" : "fdatasync";
    }

    /** How a program failed, and the cause if the status or the machine shows it. */
    String describeExit(int status) {
        if (isWindows() && status == WINDOWS_DLL_NOT_FOUND) {
            return "status 0xC0000135, since a library is missing. Install the Microsoft Visual C++ Redistributable"
                    + " (x64), which PostgreSQL needs";
        }
        if (isMac() && Integer.parseInt(version.replaceFirst("\\D.*", "")) < OLDEST_MACOS) {
            return "status " + status + ". It needs macOS " + OLDEST_MACOS + " or later, and this is " + version;
        }
        return "status " + (status < 0 ? String.format("0x%08X", status) : status);
    }

    private boolean isMac() {
        return name.startsWith("Mac");
    }
}
