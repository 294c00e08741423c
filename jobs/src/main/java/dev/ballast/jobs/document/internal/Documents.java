package dev.ballast.jobs.document.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.common.collect.Maps;
import dev.ballast.refusal.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads a YAML or JSON file into {@link Value}s. No object is ever constructed from it, so a file cannot run code. */
public final class Documents {
    private static final int MOST_MEGABYTES = 16;
    private static final int MOST_DEPTH = 20;
    private static final int MOST_VALUES = 600_000;

    private final String file;
    private final Resolver resolver = new Resolver();
    private final Map<String, Value.Content> anchors = new HashMap<>();
    private final Interner<String> keys = Interners.newStrongInterner();
    private int values;
    private int lastLine;
    private String lastPlace = "";

    private Documents(String file) {
        this.file = file;
    }

    /** Reads a file, whose whole content is called by this name in messages. */
    public static Value read(Path path, String name) {
        return read(TextFiles.bytes(path, MOST_MEGABYTES), path.toString(), name);
    }

    /** Likewise for a job, which is on standard input if its name is a dash. */
    public static Value readJob(Path path) {
        return path.toString().equals("-")
                ? read(TextFiles.standardInput(MOST_MEGABYTES), "standard input", "the job")
                : read(path, "the job");
    }

    /** A table's cell that holds what a job would write in brackets. */
    public static Value ofCell(String name, String where, String text) {
        Value cell = read(("cell: " + text).getBytes(StandardCharsets.UTF_8), where, name)
                .fields()
                .get("cell");
        return new Value(name, where, cell.content());
    }

    private static Value read(byte[] bytes, String file, String name) {
        String text = TextFiles.decode(bytes, TextFiles.unicodeOf(bytes).orElse(TextFiles.WESTERN), file);
        if (text.stripLeading().startsWith("{")) {
            try (JsonParser parser = new JsonFactory().createParser(text)) {
                parser.nextToken();
                Value value = new Documents(file).json(parser, name, 0);
                if (parser.nextToken() == null) {
                    return value;
                }
            } catch (IOException e) {
                // YAML may start with a brace too, and its complaint has the line. Unlike JSON, it cannot take tabs.
                return new Documents(file).yaml(text.replace('\t', ' '), name);
            }
        }
        return new Documents(file).yaml(text, name);
    }

    private Value json(JsonParser parser, String name, int depth) throws IOException {
        String where = count(parser.currentTokenLocation().getLineNr(), depth);
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Value> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(json(parser, name, depth + 1));
            }
            return new Value(name, where, new Value.Items(items));
        } else if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Value> named = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = parser.currentName();
                parser.nextToken();
                put(named, json(parser, key, depth + 1));
            }
            return new Value(name, where, new Value.Named(named));
        }
        return Value.of(name, where, parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getText());
    }

    private Value yaml(String text, String name) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        try {
            Parser parser = new ParserImpl(YamlText.of(text, file), options);
            skip(parser, Event.ID.StreamStart);
            if (!skip(parser, Event.ID.DocumentStart)) {
                throw new InputException(file, "the file is empty");
            }
            Value root = yaml(parser, name, line(parser.peekEvent()), 0);
            skip(parser, Event.ID.DocumentEnd);
            if (!parser.checkEvent(Event.ID.StreamEnd)) {
                throw new InputException(
                        file + ":" + line(parser.peekEvent()), "a second YAML document starts here; keep one");
            }
            return root;
        } catch (MarkedYAMLException e) {
            throw new InputException(
                    e.getProblemMark() == null
                            ? file
                            : file + ":" + (e.getProblemMark().getLine() + 1),
                    "this is not valid YAML or JSON: " + (e.getContext() == null ? "" : e.getContext() + ", ")
                            + e.getProblem());
        } catch (YAMLException e) {
            throw new InputException(file, "this is not valid YAML or JSON, or passes a limit: " + e.getMessage());
        }
    }

    private static boolean skip(Parser parser, Event.ID kind) {
        return parser.checkEvent(kind) && parser.getEvent() != null;
    }

    private static int line(Event event) {
        return event.getStartMark().getLine() + 1;
    }

    /** From events, since the parser's own tree would fill the memory before any limit could be applied. */
    private Value yaml(Parser parser, String name, int line, int depth) {
        String where = count(line, depth);
        NodeEvent event = (NodeEvent) parser.getEvent();
        if (event instanceof AliasEvent) {
            Value.Content content = anchors.get(event.getAnchor());
            if (content == null) {
                throw new InputException(
                        where, "the alias *" + event.getAnchor() + " names no value that ends before it");
            }
            return new Value(name, where, copy(content, name, line, depth));
        }
        Value value;
        if (event instanceof ScalarEvent scalar) {
            value = Value.of(name, where, isNull(scalar) ? "" : scalar.getValue());
        } else if (event.is(Event.ID.SequenceStart)) {
            List<Value> items = new ArrayList<>();
            while (!skip(parser, Event.ID.SequenceEnd)) {
                items.add(yaml(parser, name, line(parser.peekEvent()), depth + 1));
            }
            value = new Value(name, where, new Value.Items(items));
        } else {
            value = new Value(name, where, mapping(parser, depth));
        }
        if (event.getAnchor() != null) {
            anchors.put(event.getAnchor(), value.content());
        }
        return value;
    }

    private boolean isNull(ScalarEvent scalar) {
        return (scalar.getTag() == null || scalar.getTag().equals("!"))
                ? resolver.resolve(
                                NodeId.scalar,
                                scalar.getValue(),
                                scalar.getImplicit().canOmitTagInPlainScalar())
                        .equals(Tag.NULL)
                : scalar.getTag().equals(Tag.NULL.getValue());
    }

    private Value.Named mapping(Parser parser, int depth) {
        Map<String, Value> named = new LinkedHashMap<>();
        while (!skip(parser, Event.ID.MappingEnd)) {
            int line = line(parser.peekEvent());
            values--; // A key is read as a value, but is not one.
            String key = keys.intern(yaml(parser, "a key", line, depth + 1).text());
            put(named, yaml(parser, key, line, depth + 1));
        }
        Value merged = named.remove("<<");
        if (merged != null) {
            merged.oneOrMore().forEach(defaults -> defaults.fields().values().forEach(named::putIfAbsent));
        }
        return new Value.Named(named);
    }

    /** What an alias stands for counts in full. A list's items take the name of their new place. */
    private Value.Content copy(Value.Content content, String name, int line, int depth) {
        BiFunction<String, Value, Value> inner = (innerName, value) -> {
            count(line, depth + 1);
            return new Value(innerName, value.where(), copy(value.content(), innerName, line, depth + 1));
        };
        if (content instanceof Value.Items list) {
            return new Value.Items(
                    list.items().stream().map(item -> inner.apply(name, item)).toList());
        } else if (content instanceof Value.Named named) {
            return new Value.Named(new LinkedHashMap<>(Maps.transformEntries(named.values(), inner::apply)));
        }
        return content;
    }

    private static void put(Map<String, Value> named, Value value) {
        Value earlier = named.put(value.name(), value);
        if (earlier != null) {
            throw value.error("the key '" + value.name() + "' is repeated from " + earlier.where() + "; keep one");
        }
    }

    private String count(int line, int depth) {
        String where = line == lastLine ? lastPlace : file + ":" + line;
        lastLine = line;
        lastPlace = where;
        if (depth > MOST_DEPTH) {
            throw new InputException(where, "values are nested deeper than the limit of " + MOST_DEPTH);
        } else if (++values > MOST_VALUES) {
            throw new InputException(
                    where, "with its aliases written out, the file passes the limit of " + MOST_VALUES + " values");
        }
        return where;
    }
}
