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

    /** Called after every batch. The state is made on request: during a call of this store, or once the run has returned. */
    void offer(String name, Supplier<RunState> state);

    /** Whether another release wrote what this store was opened with. A run that has to start afresh then says so. */
    default boolean isFromAnotherRelease() {
        return false;
    }

    /** A store that lasts as long as it is referred to. */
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
