package dev.ballast.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.ballast");
    /** From the bottom up. */
    private static final List<String> LAYERS = List.of(
            "refusal",
            "algebra",
            "kernel",
            "random",
            "model",
            "moments",
            "scheme",
            "mlmc",
            "path",
            "study",
            "formula",
            "equations",
            "expectation",
            "discount",
            "product",
            "claim",
            "exercise",
            "pricing",
            "calibration",
            "jobs",
            "cli");

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "dev.ballast." + layer + "..").toArray(String[]::new);
    }

    @Test
    void dependenciesPointDown() {
        assertThat(CLASSES)
                .allMatch(type -> LAYERS.contains(
                        Splitter.on('.').splitToList(type.getPackageName()).get(2)));
        for (int i = 1; i < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(i - 1, i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(i, LAYERS.size())))
                    .check(CLASSES);
        }
    }

    @Test
    void packagesHaveNoCycles() {
        assertThat(slices().matching("dev.ballast.(**)")
                        .should()
                        .beFreeOfCycles()
                        .evaluate(CLASSES)
                        .getFailureReport()
                        .getDetails())
                .isEmpty();
    }

    @Test
    void theControllerKnowsNoModelAndTheLibrariesNoCommandLine() {
        assertThat(noClasses()
                        .that()
                        .resideInAPackage("dev.ballast.mlmc")
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(packages(List.of("model", "scheme")))
                        .evaluate(CLASSES)
                        .hasViolation())
                .isFalse();
        assertThat(noClasses()
                        .that()
                        .resideOutsideOfPackage("dev.ballast.cli..")
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage("picocli..", "ch.qos..")
                        .evaluate(CLASSES)
                        .hasViolation())
                .isFalse();
        assertThat(noClasses()
                        .that()
                        .resideOutsideOfPackages(packages(List.of("jobs", "cli")))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage("com.fasterxml..", "org.yaml..", "com.opengamma..")
                        .evaluate(CLASSES)
                        .hasViolation())
                .isFalse();
    }

    @Test
    void noResultUsesAFunctionWhoseLastBitVaries() {
        assertThat(CLASSES.stream()
                        .filter(type -> !type.getPackageName().startsWith("dev.ballast.cli"))
                        .flatMap(type -> type.getAccessesFromSelf().stream())
                        .filter(call -> call.getTargetOwner().isEquivalentTo(Math.class)
                                && call.getName()
                                        .matches("exp|expm1|log|log10|log1p|pow|cbrt|hypot|a?(sin|cos|tan)h?|atan2")))
                .isEmpty();
    }
}
