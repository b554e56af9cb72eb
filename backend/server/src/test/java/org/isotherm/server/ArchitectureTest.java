package org.isotherm.server;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

class ArchitectureTest {
    /** Where this build has put the tests, which may use any package. */
    private static final String TESTS = ArchitectureTest.class
            .getProtectionDomain()
            .getCodeSource()
            .getLocation()
            .getPath();

    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains(TESTS))
            .importPackages("org.isotherm");

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.isotherm.(*).(*)..").should().beFreeOfCycles().check(SOURCE);
    }

    /** The released package {@code analysis} holds both questions and results, so it and its subjects know each other. */
    @Test
    void theAnalysesSubjectsFormNoCycleAndWorkOnlyForIt() {
        slices().matching("org.isotherm.core.analysis.(*)..")
                .should()
                .beFreeOfCycles()
                .check(SOURCE);
        noClasses()
                .that()
                .resideOutsideOfPackage("org.isotherm.core.analysis..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.isotherm.core.analysis.*")
                .check(SOURCE);
    }

    /** The driver sets it for the session, which behind a pooler need not be the one that runs the transaction. */
    @Test
    void isolationIsSetInSqlAndNotThroughJdbc() {
        noClasses()
                .should()
                .callMethodWhere(target(nameMatching("setTransactionIsolation|setIsolationLevel.*")))
                .check(SOURCE);
        assertThat(SOURCE.stream().flatMap(type -> Stream.concat(Stream.of(type), type.getMethods().stream())))
                .allSatisfy(place -> assertThat(place.tryGetAnnotationOfType(Transactional.class)
                                .map(Transactional::isolation)
                                .orElse(Isolation.DEFAULT))
                        .as(place.getDescription())
                        .isEqualTo(Isolation.DEFAULT));
    }

    @Test
    void theLibrariesKnowNeitherSpringNorSql() {
        noClasses()
                .that()
                .resideInAnyPackage("org.isotherm.core..", "org.isotherm.formats..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "java.sql..", "javax.sql..", "jakarta..")
                .check(SOURCE);
    }
}
