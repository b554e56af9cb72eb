package org.isotherm.server;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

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
