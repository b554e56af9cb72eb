package org.isotherm.server.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlatformTest {
    private static final Platform WINDOWS = new Platform("Windows 11", "amd64", "10.0", false);

    @ParameterizedTest
    @CsvSource({
        "Linux, amd64, false, linux-x86_64, fdatasync",
        "Linux, amd64, true, linux-x86_64-alpine_linux, fdatasync",
        "Linux, aarch64, false, linux-arm_64, fdatasync",
        "Mac OS X, x86_64, false, darwin-x86_64, fsync_writethrough",
        "Mac OS X, aarch64, false, darwin-x86_64, fsync_writethrough",
        "Windows 11, amd64, false, windows-x86_64, fsync",
        "Windows 11, aarch64, false, windows-x86_64, fsync"
    })
    void eachMachineHasItsProgramsAndFlushesTheDrive(
            String name, String architecture, boolean alpine, String archive, String method) {
        var platform = new Platform(name, architecture, "14.1", alpine);
        assertThat(platform.archive()).isEqualTo("/postgres-" + archive + ".txz");
        assertThat(getClass().getResource(platform.archive())).isNotNull();
        assertThat(platform.walSyncMethod()).isEqualTo(method);
    }

    @Test
    void aMachineWithoutProgramsIsToldWhatToDo() {
        assertThatThrownBy(new Platform("Linux", "aarch64", "6.1", true)::archive)
                .hasMessageContainingAll("Alpine Linux on aarch64", "SPRING_DATASOURCE_URL");
        assertThatThrownBy(new Platform("FreeBSD", "amd64", "14.0", false)::archive)
                .hasMessageContaining("FreeBSD on amd64");
    }

    @Test
    void aStatusIsExplainedWhereItsCauseIsKnown() {
        assertThat(WINDOWS.describeExit(0xC0000135)).contains("0xC0000135", "Visual C++");
        assertThat(WINDOWS.describeExit(0xC0000005)).isEqualTo("status 0xC0000005");
        assertThat(new Platform("Mac OS X", "x86_64", "12.7.6", false).describeExit(134))
                .contains("134", "macOS 13", "12.7.6");
        assertThat(new Platform("Mac OS X", "aarch64", "15.1", false).describeExit(1))
                .isEqualTo("status 1");
    }
}
