package org.ecovsl.study;

/** Is told how far a study or comparison has come. Calls come from its threads, one at a time. */
@FunctionalInterface
public interface Progress {
    /** So many of a study's noisy runs, or of a comparison's variants, have finished. */
    void update(long finished, long total);
}
