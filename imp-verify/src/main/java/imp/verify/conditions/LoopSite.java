package imp.verify.conditions;

import imp.frontend.core.Com;

/**
 * A loop in one frame, as inference sees it.
 *
 * @param marker the constant that stands for the invariant at the head
 * @param first the place in the script at which the loop begins
 * @param again the runs that come back to the head
 */
public record LoopSite(
    Com.Loop loop,
    Frame frame,
    String marker,
    int first,
    SymbolicState entry,
    SymbolicState head,
    SymbolicState again) {}
