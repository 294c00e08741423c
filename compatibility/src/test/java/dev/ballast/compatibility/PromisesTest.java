package dev.ballast.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the code to the terms of every release. {@code -Dballast.record=VERSION} adds those of a new one. */
class PromisesTest {
    private static final Path RELEASES = Path.of("releases");

    @Test
    void theTermsOfEveryReleaseHold() throws IOException {
        Terms now = Terms.of(ImmutableList.<String>builder()
                .addAll(JavaTerms.ofLibraries())
                .addAll(CommandTerms.options())
                .addAll(CommandTerms.tradeTypes())
                .addAll(CommandTerms.outputs())
                .build());
        String version = System.getProperty("ballast.record");
        if (version != null) {
            Files.write(RELEASES.resolve(version + ".txt"), now.lines(), StandardOpenOption.CREATE_NEW);
        }
        try (Stream<Path> files = Files.list(RELEASES)) {
            assertThat(files)
                    .isNotEmpty()
                    .allSatisfy(release -> assertThat(
                                    Terms.of(Files.readAllLines(release)).brokenBy(now))
                            .as("the broken terms of " + release)
                            .isEmpty());
        }
    }

    interface Released {
        List<String> names(int count);
    }

    interface WithDefault extends Released {
        default void more() {}
    }

    interface WithAbstract extends Released {
        void more();
    }

    interface WithOtherElements {
        List<Integer> names(int count);
    }

    interface WithException {
        List<String> names(int count) throws IOException;
    }

    private static List<String> brokenBy(Class<?> later) {
        return Terms.of(JavaTerms.of(Released.class))
                .brokenBy(Terms.of(JavaTerms.of(later).stream()
                        .map(line -> line.replace(later.getSimpleName(), "Released"))
                        .toList()));
    }

    @Test
    void onlyAChangeThatBreaksAUserIsCaught() {
        assertThat(brokenBy(WithDefault.class)).isEmpty();
        assertThat(brokenBy(WithAbstract.class)).singleElement().asString().endsWith("demands more()");
        for (Class<?> changed : List.of(WithOtherElements.class, WithException.class)) {
            assertThat(brokenBy(changed)).singleElement().asString().endsWith("offers names(int): List<String>");
        }
    }
}
