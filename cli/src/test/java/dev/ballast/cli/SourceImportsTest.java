package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Checks the source files, since the compiler inlines constants, and a class file can hide a dependency on one. */
class SourceImportsTest {
    /** The package that a file declares, and then the package of each class that it imports or names in full. */
    private static final Pattern PACKAGE =
            Pattern.compile("(?<=^package )[\\w.]+|dev\\.ballast(\\.[a-z]\\w*)+(?=\\.[A-Z])", Pattern.MULTILINE);

    private static final Pattern COMMENT = Pattern.compile("/\\*.*?\\*/", Pattern.DOTALL);

    private static List<Path> mainSources() throws IOException {
        Path root = Path.of(System.getProperty("ballast.root"));
        try (Stream<Path> modules = Files.list(root)) {
            List<Path> sources = new ArrayList<>();
            for (Path folder : modules.map(module -> module.resolve("src/main/java"))
                    .filter(Files::isDirectory)
                    .toList()) {
                try (Stream<Path> files = Files.walk(folder)) {
                    files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
                }
            }
            return sources;
        }
    }

    @Test
    void importsHaveNoCycles() throws IOException {
        MutableGraph<String> uses = GraphBuilder.directed().build();
        for (Path file : mainSources()) {
            List<String> packages = PACKAGE.matcher(
                            COMMENT.matcher(Files.readString(file)).replaceAll(""))
                    .results()
                    .map(MatchResult::group)
                    .distinct()
                    .toList();
            packages.stream().skip(1).forEach(used -> uses.putEdge(packages.get(0), used));
        }
        assertThat(uses.hasEdgeConnecting("dev.ballast.pricing", "dev.ballast.mlmc"))
                .as("the sources were read")
                .isTrue();
        assertThat(uses.edges())
                .filteredOn(edge -> Graphs.reachableNodes(uses, edge.target()).contains(edge.source()))
                .as("imports that lie on a cycle")
                .isEmpty();
    }

    @Test
    void theCommandReachesPastThePublicInterfaceInThreeFilesOnly() throws IOException {
        List<String> reaching = new ArrayList<>();
        for (Path file : mainSources()) {
            String text = Files.readString(file);
            if (text.contains("package dev.ballast.cli") && text.contains(".internal.")) {
                reaching.add(file.getFileName().toString());
            }
        }
        assertThat(reaching).containsExactlyInAnyOrder("Arguments.java", "CommandLimits.java", "JobDetails.java");
    }
}
