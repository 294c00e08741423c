package dev.ballast.cli;

import static dev.ballast.refusal.RefusalException.require;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Streams;
import dev.ballast.cli.report.Json;
import dev.ballast.refusal.RefusalException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Spec;

/** Runs one command after another in this process, so that only the first waits for Java to warm up. */
@Command(
        name = "serve",
        description =
                "Runs the commands that come on standard input, one JSON request a line, until that input ends. It opens no port.",
        footer = "%nExample: echo '{\"id\": 1, \"args\": [\"--version\"]}' | ballast serve")
final class ServeCommand implements Callable<Integer> {
    /** Twice the largest job, since JSON's escapes lengthen it. */
    private static final int MOST_MEGABYTES = 32;

    private static final Set<String> FIELDS = Set.of("id", "args", "input");

    @Spec
    private CommandLine.Model.CommandSpec command = CommandLine.Model.CommandSpec.create();

    @Override
    public Integer call() throws IOException {
        InputStream requests = System.in;
        PrintStream output = System.out;
        // A progress bar has no place in a reply, and nor has what a plugin prints.
        System.clearProperty("ballast.terminal");
        System.setOut(System.err);
        try {
            ObjectMapper mapper = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
            InputStream lines = new BufferedInputStream(requests);
            PrintWriter replies = command.commandLine().getOut();
            for (byte[] line = nextLine(lines); line.length > 0 && !replies.checkError(); line = nextLine(lines)) {
                if (!new String(line, StandardCharsets.UTF_8).isBlank()) {
                    replies.append(Json.compact(reply(line, mapper)))
                            .append('\n')
                            .flush();
                }
            }
            return Main.DONE;
        } finally {
            System.setIn(requests);
            System.setOut(output);
        }
    }

    /** With its line end, and so empty only at the end of the input. A line that is too long is read to its end, but not kept. */
    private static byte[] nextLine(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next >= 0; next = next == '\n' ? -1 : in.read()) {
            if (line.size() <= MOST_MEGABYTES << 20) {
                line.write(next);
            }
        }
        return line.toByteArray();
    }

    private ObjectNode reply(byte[] line, ObjectMapper mapper) {
        ObjectNode reply = Json.object().putNull("id");
        StringWriter output = new StringWriter();
        StringWriter messages = new StringWriter();
        int exit = Main.UNUSABLE;
        try {
            require(
                    line.length <= MOST_MEGABYTES << 20,
                    "the request is longer than the limit of %s MB",
                    MOST_MEGABYTES);
            JsonNode request = mapper.readTree(line);
            if (request.has("id")) {
                reply.set("id", request.get("id"));
            }
            String[] arguments = arguments(request);
            System.setIn(
                    new ByteArrayInputStream(request.path("input").asText("").getBytes(StandardCharsets.UTF_8)));
            exit = Main.run(
                    ((Main) command.root().userObject()).runner,
                    new PrintWriter(output),
                    new PrintWriter(messages),
                    arguments);
        } catch (IOException e) {
            messages.write("ballast: the request is not valid JSON: "
                    + (e instanceof JsonProcessingException json ? json.getOriginalMessage() : e) + "\n");
        } catch (RefusalException e) {
            messages.write("ballast: " + e.getMessage() + "\n");
        } catch (StackOverflowError | LinkageError | AssertionError e) {
            messages.write("ballast: internal fault: " + e + "\n");
            exit = Main.PARTLY_DONE;
        }
        return reply.put("exit", exit).put("output", output.toString()).put("messages", messages.toString());
    }

    private static String[] arguments(JsonNode request) {
        JsonNode given = request.path("args");
        require(
                given.isArray() && Streams.stream(given).allMatch(word -> word.isTextual() || word.isNumber()),
                "a request must have args, a list of texts, as in {\"id\": 1, \"args\": [\"price\", \"job.yaml\"]}");
        request.fieldNames()
                .forEachRemaining(name ->
                        require(FIELDS.contains(name), "a request has '%s'; its fields are id, args and input", name));
        require(
                !request.hasNonNull("input") || request.get("input").isTextual(),
                "a request's input must be a text, such as a job");
        require(!given.path(0).asText().equals("serve"), "a request cannot be serve");
        return Streams.stream(given).map(JsonNode::asText).toArray(String[]::new);
    }
}
