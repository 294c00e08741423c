package dev.ballast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeTest {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final String JOB = Run.MODEL + "method: {tolerance: 0.02}\ntrades: [" + Run.CALL + "]";

    private static String request(int id, String input, String... arguments) {
        return MAPPER.valueToTree(Map.of("id", id, "args", List.of(arguments), "input", input))
                .toString();
    }

    private static List<JsonNode> replies(Path folder, List<String> requests, String... javaOptions)
            throws IOException, InterruptedException {
        ProcessBuilder builder = Run.process("serve")
                .redirectInput(Files.write(folder.resolve("requests"), requests).toFile());
        List<String> command = new ArrayList<>(builder.command());
        command.addAll(2, List.of(javaOptions));
        Process server = builder.command(command).start();
        List<JsonNode> replies = new ArrayList<>();
        for (String line : server.inputReader(StandardCharsets.UTF_8).lines().toList()) {
            replies.add(MAPPER.readTree(line));
        }
        assertThat(server.waitFor()).isZero();
        return replies;
    }

    @Tag("slow")
    @Test
    void eachLineGetsAReplyAndNoneChangesTheNext(@TempDir Path folder) throws IOException, InterruptedException {
        String price = request(1, JOB, "price", "-", "--format", "json");
        List<JsonNode> replies = replies(
                folder,
                List.of(
                        price,
                        "not JSON",
                        "",
                        "[1]",
                        "{\"id\": \"é\", \"args\": \"price\"}",
                        request(2, "", "serve"),
                        request(3, "model: 7", "price", "-"),
                        request(4, "", "price", "-"),
                        request(5, JOB, "price", "-", "--seed", "9", "--set", "nu=0.1"),
                        price));
        assertThat(replies.stream().map(reply -> reply.get("exit").asInt())).containsExactly(0, 2, 2, 2, 2, 2, 2, 0, 0);
        assertThat(replies.get(3).get("id").asText()).isEqualTo("é");
        assertThat(replies.get(6).get("messages").asText()).contains("empty");
        JsonNode alone = Run.of("price", Run.write(folder, "job.yaml", JOB), "--format", "json")
                .results();
        for (JsonNode reply : List.of(replies.get(0), replies.get(8))) {
            assertThat(MAPPER.readTree(reply.get("output").asText()).get("results"))
                    .isEqualTo(alone);
        }
    }

    /** The heap is so small that keeping 30 kB of each request would exhaust it. */
    @Tag("slow")
    @Test
    void aThousandRequestsFitASmallHeap(@TempDir Path folder) throws IOException, InterruptedException {
        List<String> requests = IntStream.range(0, 1000)
                .mapToObj(id -> request(
                        id,
                        "model: {type: black-scholes, spot: " + (50 + id) + ", volatility: 0.2}\n"
                                + "trades: [{type: call, underlying: s, strike: 100, maturity: 1}, {type: touch, underlying: s, upper: 2000, maturity: 1}]",
                        "price",
                        "-",
                        "--estimator",
                        "single",
                        "--steps",
                        "4",
                        "--samples",
                        "256"))
                .toList();
        assertThat(replies(folder, requests, "-Xmx40m"))
                .hasSize(1000)
                .allMatch(reply -> reply.get("exit").asInt() == 0);
    }
}
