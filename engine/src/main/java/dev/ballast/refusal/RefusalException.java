package dev.ballast.refusal;

import com.google.common.base.Strings;
import org.jspecify.annotations.Nullable;

/**
 * A request that is invalid, or that Ballast cannot serve. The message is written for the user, and names the cause. Any other
 * exception from Ballast is a bug.
 */
public class RefusalException extends IllegalArgumentException {
    /** With a message that names the cause, and the cure if there is one. */
    public RefusalException(String message) {
        super(message);
    }

    /** Likewise, for a refusal that another exception led to. */
    public RefusalException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Refuses unless a condition holds. Each {@code %s} in the message is replaced by the next of the values. */
    public static void require(boolean condition, String message, @Nullable Object... values) {
        if (!condition) {
            throw new RefusalException(Strings.lenientFormat(message, values));
        }
    }
}
