package org.isotherm.server.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.isotherm.core.Internal;
import org.isotherm.core.Supported;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the library's {@link Supported} classes to those of every release. */
class JavaApiTest {
    private static final List<Class<?>> SUPPORTED = supportedTypes();

    /** A class of the library or of one of its dependencies. */
    private static final Pattern FOREIGN_TO_JAVA = Pattern.compile("(?<![\\w.])(?!java\\.)([a-z]\\w*\\.)+[A-Z][\\w$]*");

    static List<Class<?>> supportedTypes() {
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.isotherm.core").stream()
                        .<Class<?>>map(type -> type.reflect())
                        .filter(JavaApiTest::isSupported)
                        .toList();
    }

    @ParameterizedTest
    @MethodSource("org.isotherm.server.release.Releases#all")
    void noReleasedMemberGoes(Path release) throws IOException {
        List<String> lost = new ArrayList<>(Files.readAllLines(release.resolve("java-api.txt")));
        assertThat(lost).contains("model.Model scorer(): model.Scorer");
        lost.removeAll(Signatures.of(SUPPORTED));
        assertThat(lost)
                .as("members of %s that are gone", release.getFileName())
                .isEmpty();
    }

    @Test
    void noSupportedSignatureNeedsAnUnsupportedTypeUnlessItWasReleasedSo() throws IOException {
        Set<String> unsupported = Signatures.of(SUPPORTED);
        Set<String> names = SUPPORTED.stream()
                .map(type -> Signatures.shorten(type.getName()))
                .collect(Collectors.toSet());
        unsupported.removeIf(
                line -> FOREIGN_TO_JAVA.matcher(line).results().allMatch(type -> names.contains(type.group())));
        unsupported.removeAll(Set.copyOf(Files.readAllLines(Releases.FOLDER.resolve("0.1.0/java-api.txt"))));
        assertThat(unsupported)
                .as("mark the type @Supported, or the member @Internal")
                .isEmpty();
    }

    private static boolean isSupported(Class<?> type) {
        Class<?> outer = type.getDeclaringClass();
        boolean marked = type.isAnnotationPresent(Supported.class)
                || (outer != null ? isSupported(outer) : type.getPackage().isAnnotationPresent(Supported.class));
        return marked && Modifier.isPublic(type.getModifiers()) && !type.isAnnotationPresent(Internal.class);
    }
}
