package dev.ballast.mlmc;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Keeps the states of runs by name, so that they can be resumed. It is called on the thread that started the run. */
public interface RunStore {
    /** Keeps nothing. */
    RunStore NONE = new RunStore() {
        @Override
        public Optional<RunState> load(String name) {
            return Optional.empty();
        }

        @Override
        public void offer(String name, Supplier<RunState> state) {}
    };

    /** The last state offered under this name, if any. */
    Optional<RunState> load(String name);

    /**
     * Offers the latest state, after every batch. The supplier builds the state, and may be called only during a call
     * to this store, or after the run has returned.
     */
    void offer(String name, Supplier<RunState> state);

    /**
     * Whether the stored states were written by another release. A run that cannot reuse them then says so in a note.
     */
    default boolean isFromAnotherRelease() {
        return false;
    }

    /** A store that keeps its states in memory. */
    static RunStore inMemory() {
        Map<String, Supplier<RunState>> states = new HashMap<>();
        return new RunStore() {
            @Override
            public Optional<RunState> load(String name) {
                return Optional.ofNullable(states.get(name)).map(Supplier::get);
            }

            @Override
            public void offer(String name, Supplier<RunState> state) {
                states.put(name, state);
            }
        };
    }
}
