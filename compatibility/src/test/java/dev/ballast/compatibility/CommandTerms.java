package dev.ballast.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import dev.ballast.cli.Main;
import dev.ballast.jobs.trade.internal.Catalogue;
import dev.ballast.product.ProductType;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The terms of the command: its options, its trade types, and what the commands in {@code usage} print. */
final class CommandTerms {
    private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z][a-z-]+)  ");
    private static final Pattern OPTION = Pattern.compile("(?m)(?:^ {2,6}|\\G, )(--?[A-Za-z][a-z-]*)");
    private static final int UNUSABLE = 2;

    private CommandTerms() {}

    static List<String> options() {
        return found(COMMAND, run("--help"))
                .flatMap(command ->
                        found(OPTION, run(command, "--help")).map(option -> Terms.offer("ballast " + command, option)))
                .toList();
    }

    private static Stream<String> found(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1));
    }

    static List<String> tradeTypes() {
        List<String> lines = new ArrayList<>();
        for (ProductType type : Catalogue.load(Optional.empty()).types().values()) {
            String subject = "trade " + type.name();
            lines.add(Terms.offer(subject, "type"));
            for (ProductType.Field field : type.fields()) {
                lines.add(Terms.offer(subject, field.name()));
                if (field.isRequired()) {
                    lines.add(Terms.demand(subject, field.name()));
                }
            }
        }
        return lines;
    }

    static List<String> outputs() throws IOException {
        List<String> lines = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of("usage/commands.txt"))) {
            if (line.startsWith("#")) {
                continue;
            }
            List<String> words = Splitter.on(' ').splitToList(line);
            String name = words.get(0).replace(":", "");
            String output = run(words.stream().skip(1).toArray(String[]::new));
            Stream<String> fields = name.endsWith("-json")
                    ? fields("", new ObjectMapper().readTree(output))
                    : name.endsWith("-csv")
                            ? Splitter.on(',')
                                    .splitToStream(output.lines().findFirst().orElseThrow())
                            : Stream.of("output");
            fields.forEach(field -> lines.add(Terms.offer("usage " + name, field)));
        }
        return lines;
    }

    /** A null stands for a number that this run happens to lack. */
    private static Stream<String> fields(String path, JsonNode node) {
        if (node.isObject()) {
            return node.propertyStream().flatMap(field -> fields(path + "." + field.getKey(), field.getValue()));
        } else if (node.isArray()) {
            return Stream.concat(
                    Stream.of(path + "[]"),
                    node.valueStream().filter(JsonNode::isContainerNode).flatMap(item -> fields(path + "[]", item)));
        }
        return Stream.of(path + (node.isTextual() ? ": text" : node.isBoolean() ? ": boolean" : ""));
    }

    private static String run(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
        String command = "ballast " + String.join(" ", arguments) + "\n" + err;
        assertThat(status).as(command).isNotEqualTo(UNUSABLE);
        assertThat(out.toString()).as(command).isNotEmpty();
        // The one trade that is meant to fail shows the fields of a failure.
        assertThat(err.toString().lines())
                .as(command)
                .noneMatch(line -> line.startsWith("ballast: ") && !line.startsWith("ballast: trade bad:"));
        return out.toString();
    }
}
