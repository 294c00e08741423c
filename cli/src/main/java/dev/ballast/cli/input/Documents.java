package dev.ballast.cli.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads a YAML or JSON file into {@link Value}s. No object is ever constructed from it, so a file cannot run code. */
public final class Documents {
    private static final int MOST_MEGABYTES = 4;
    private static final int MOST_DEPTH = 20;
    private static final int MOST_VALUES = 400_000;

    private final String file;
    private int values;

    private Documents(String file) {
        this.file = file;
    }

    /** Reads a file, whose whole content is called by this name in messages. */
    public static Value read(Path path, String name) {
        String file = path.toString();
        byte[] bytes = TextFiles.bytes(path, MOST_MEGABYTES);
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
        options.setMaxAliasesForCollections(MOST_VALUES);
        options.setNestingDepthLimit(MOST_DEPTH);
        try {
            Node root = new Composer(new ParserImpl(new StreamReader(text), options), new Resolver(), options)
                    .getSingleNode();
            if (root == null) {
                throw new InputException(file, "the file is empty");
            }
            return yaml(root, root, name, 0);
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

    private Value yaml(Node node, Node place, String name, int depth) {
        String where = count(place.getStartMark().getLine() + 1, depth);
        if (node instanceof ScalarNode scalar) {
            return Value.of(name, where, scalar.getTag().equals(Tag.NULL) ? "" : scalar.getValue());
        } else if (node instanceof SequenceNode sequence) {
            return new Value(
                    name,
                    where,
                    new Value.Items(sequence.getValue().stream()
                            .map(item -> yaml(item, item, name, depth + 1))
                            .toList()));
        }
        Map<String, Value> named = new LinkedHashMap<>();
        for (NodeTuple pair : ((MappingNode) node).getValue()) {
            Node key = pair.getKeyNode();
            put(
                    named,
                    yaml(
                            pair.getValueNode(),
                            key,
                            yaml(key, key, "a key", depth + 1).text(),
                            depth + 1));
        }
        Value merged = named.remove("<<");
        if (merged != null) {
            merged.oneOrMore().forEach(defaults -> defaults.fields().values().forEach(named::putIfAbsent));
        }
        return new Value(name, where, new Value.Named(named));
    }

    private static void put(Map<String, Value> named, Value value) {
        Value earlier = named.put(value.name(), value);
        if (earlier != null) {
            throw value.error("the key '" + value.name() + "' is repeated from " + earlier.where() + "; keep one");
        }
    }

    private String count(int line, int depth) {
        String where = file + ":" + line;
        if (depth > MOST_DEPTH) {
            throw new InputException(where, "values are nested deeper than the limit of " + MOST_DEPTH);
        } else if (++values > MOST_VALUES) {
            throw new InputException(
                    where, "with its aliases written out, the file passes the limit of " + MOST_VALUES + " values");
        }
        return where;
    }
}
