package imp.jit.tier;

import imp.frontend.text.LineIndex;
import imp.frontend.text.Source;
import imp.jit.ir.Region;
import imp.jit.profile.Profile;
import imp.vm.flow.RegisterCode;
import imp.vm.machine.RunListener;
import imp.vm.number.Registers;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/**
 * The compiled regions of one program, and the profile that they are compiled from. All its runs
 * share them.
 */
public final class CodeCache implements IntUnaryOperator {
  /** After so many compilations, a region is compiled with as few guesses as possible. */
  static final int BOLD_COMPILATIONS = 5;

  /** No region is compiled more often than this. */
  static final int MAX_COMPILATIONS = 10;

  /**
   * HotSpot gains nothing from more variables in locals than this, and each makes the side exits
   * longer.
   */
  private static final int MOST_IN_STATES = 24;

  private final RegisterCode code;
  private final LineIndex source;
  private final Tuning tuning;
  private final Profile profile;
  private final Splitting splitting;
  private final AtomicReferenceArray<CompiledRegion> regions;
  private final int[] compilations;

  public CodeCache(RegisterCode code, Source source, Tuning tuning) {
    this.code = code;
    this.source = new LineIndex(source);
    this.tuning = tuning;
    profile = new Profile(code);
    splitting = new Splitting(code, tuning.methodBytes());
    regions = new AtomicReferenceArray<>(code.size());
    compilations = new int[code.size()];
  }

  public RegisterCode code() {
    return code;
  }

  /** Whoever uses the profile or the splitting holds the profile's lock. */
  public Profile profile() {
    return profile;
  }

  Splitting splitting() {
    return splitting;
  }

  Tuning tuning() {
    return tuning;
  }

  String sourceName() {
    return source.source().withFileNameOnly().name();
  }

  /** The source line of a statement. */
  @Override
  public int applyAsInt(int statement) {
    return source.lineOf(code.positions().get(statement));
  }

  /**
   * Compiles regions that cover the program, with what the profile holds now, and hands each over
   * in turn.
   */
  public void compileAll(Consumer<Compilation> sink) {
    synchronized (profile) {
      int start = 0;
      while (start < code.size()) {
        Compilation compilation = compilation(start);
        sink.accept(compilation);
        start = compilation.region().end();
      }
    }
  }

  /**
   * Compiles and loads the whole program now, so that a run has only failed guesses to compile for.
   */
  public CodeCache precompiled(RunListener listener) {
    listener.begins(RunListener.Activity.GENERATING);
    compileAll(compilation -> install(compilation, listener));
    return this;
  }

  Optional<CompiledRegion> at(int statement) {
    return Optional.ofNullable(regions.get(statement));
  }

  /**
   * Compiles the region that begins at a statement, for a run that has come to it with these
   * values.
   */
  CompiledRegion compile(int start, Registers values, RunListener listener) {
    synchronized (profile) {
      Optional<CompiledRegion> compiledMeanwhile = at(start);
      if (compiledMeanwhile.isPresent()) {
        return compiledMeanwhile.get();
      }
      listener.begins(RunListener.Activity.GENERATING);
      observeEntry(splitting.regionAt(start), values);
      return install(compilation(start), listener);
    }
  }

  void observeEntry(Region region, Registers values) {
    for (int register : code.variablesByUse(region.start(), region.end())) {
      profile.entry(region.start(), register).observe(values, register);
    }
  }

  /** Throws a region's code away, unless it has been compiled too often. Returns whether it did. */
  boolean discard(CompiledRegion compiled) {
    int start = compiled.region().start();
    synchronized (profile) {
      if (compilations[start] >= MAX_COMPILATIONS) {
        return false;
      }
      regions.compareAndSet(start, compiled, null);
      return true;
    }
  }

  /** Whether the region may still be compiled again with new guesses. */
  boolean isBold(int start) {
    return compilations[start] < BOLD_COMPILATIONS;
  }

  private CompiledRegion install(Compilation compilation, RunListener listener) {
    Region region = compilation.region();
    CompiledRegion compiled = compilation.load();
    compilations[region.start()]++;
    regions.set(region.start(), compiled);
    tuning.listener().installed(compilation.result().classFile());
    // The jump back, which ends a loop, has the position of its `while`.
    int named = splitting.isWholeLoop(region.start()) ? region.end() - 1 : region.start();
    listener.compiled(
        code.positions().get(named), region.size(), compilation.result().methodBytes());
    return compiled;
  }

  /**
   * If the method is too large, the variables are first kept in their slots, and then the region is
   * cut.
   */
  private Compilation compilation(int start) {
    while (true) {
      Region region = splitting.regionAt(start);
      boolean gainsFromLocals =
          splitting.isWholeLoop(start)
              || code.variablesByUse(start, region.end()).size() <= MOST_IN_STATES;
      for (int mostInStates : gainsFromLocals ? List.of(MOST_IN_STATES, 0) : List.of(0)) {
        Compilation compilation = new Compilation(this, region, mostInStates, !isBold(start));
        if (compilation.result().methodBytes() <= tuning.methodBytes() || region.size() == 1) {
          return compilation;
        }
      }
      splitting.cut(region);
    }
  }
}
