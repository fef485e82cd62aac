package org.ecovsl.experiments;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each module has one package below {@code org.ecovsl}; studies and the command line are part of {@code experiments}. */
class ModuleRulesTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.ecovsl");

    private static void mayUseOnly(String module, String... others) {
        String[] allowed = Stream.concat(Stream.of(module, "api"), Stream.of(others))
                .map(name -> "org.ecovsl." + name + "..")
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage("org.ecovsl." + module + "..")
                .should()
                .onlyDependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(allowed)
                        .or(JavaClass.Predicates.resideOutsideOfPackage("org.ecovsl..")))
                .check(ALL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"api", "lwr", "metanet", "shooting", "control", "sumo", "table", "report"})
    void partsKnowTheApiAndNotEachOther(String module) {
        mayUseOnly(module);
    }

    @ParameterizedTest
    @ValueSource(strings = {"copert", "detector"})
    void readersOfFilesShareTheTableReader(String module) {
        mayUseOnly(module, "table");
    }

    @Test
    void baLwrMayBuildOnLwr() {
        mayUseOnly("balwr", "lwr");
    }

    @Test
    void experimentsNameNoModelOrSolver() {
        mayUseOnly("experiments", "control", "detector", "report", "table");
        mayUseOnly("calibration", "experiments", "detector", "report");
        mayUseOnly("study", "experiments", "control", "report");
        mayUseOnly("cli", "experiments", "study", "control", "reproduce", "calibration", "detector");
    }

    @Test
    void theReproductionAloneDrawsThePapersWaves() {
        mayUseOnly("reproduce", "experiments", "study", "control", "report", "balwr");
    }

    @Test
    void modelsSolversAndControllersDoNoInputOrOutput() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..ecovsl.api..",
                        "..ecovsl.lwr..",
                        "..ecovsl.balwr..",
                        "..ecovsl.shooting..",
                        "..ecovsl.control..")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(
                                "java.io..", "java.nio.file..", "java.nio.channels..", "java.net..")
                        .and(DescribedPredicate.not(
                                JavaClass.Predicates.belongToAnyOf(Path.class, InvalidPathException.class))))
                .check(ALL);
    }

    @Test
    void onlyTheCommandLinePrints() {
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(
                ALL.that(DescribedPredicate.not(JavaClass.Predicates.resideInAPackage("org.ecovsl.cli"))));
    }

    @Test
    void onlyExperimentsAssemble() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.ecovsl.experiments..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("com\\.google\\.inject\\.(Guice|Injector)|java\\.util\\.ServiceLoader")
                .check(ALL);
    }

    @Test
    void modulesFormNoCycle() {
        slices().matching("org.ecovsl.(*)..").should().beFreeOfCycles().check(ALL);
    }
}
