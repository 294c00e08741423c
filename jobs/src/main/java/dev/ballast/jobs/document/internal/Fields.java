package dev.ballast.jobs.document.internal;

import com.google.common.base.Ascii;
import dev.ballast.formula.internal.Spelling;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;

/** Named values. One that is left blank counts as left out. */
public record Fields(Value owner, Map<String, Value> values) {
    /** Refuses any other key, with the nearest of these. */
    public Fields allowOnly(Collection<String> keys) {
        values.forEach((key, value) -> {
            if (!keys.contains(key)) {
                throw value.error("unknown key '" + Ascii.truncate(key, 60, "...") + "' in " + owner.name() + "; "
                        + Spelling.suggest(key, keys)
                        + (key.matches(".*[()].*") ? ". A formula with commas needs quotes around it" : ""));
            }
        });
        return this;
    }

    public Optional<Value> find(String key) {
        return Optional.ofNullable(values.get(key)).filter(value -> !value.isBlank());
    }

    public Value get(String key) {
        return find(key).orElseThrow(() -> owner.error(owner.name() + " needs '" + key + "', which is missing"));
    }

    public double number(String key) {
        return get(key).number();
    }
}
