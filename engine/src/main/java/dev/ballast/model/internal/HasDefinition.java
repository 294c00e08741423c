package dev.ballast.model.internal;

import java.util.List;

/** A class that is not a record, but is a value all the same. Stored runs are named by a digest of what defines them. */
public interface HasDefinition {
    /** Numbers, text, records and lists of those, which together determine the value. */
    List<?> definition();
}
