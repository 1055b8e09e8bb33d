package imp.opt.analysis;

import imp.frontend.core.Com;
import imp.frontend.core.Lists;
import imp.frontend.core.Procedure;
import imp.frontend.core.Signature;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The top level of a program or the body of one procedure, with what an analysis must know of the
 * rest of the program. Use it on a {@link DeepStack}.
 *
 * @param signature that of the procedure, if this is one
 * @param globals the variables here that a call may read
 * @param writtenByCalls the variables here that a call may write, besides its targets
 * @param callsMayHalt whether any procedure has a {@code halt}
 * @param faults which expressions may go wrong here
 */
public record Scope(
    Com body,
    Optional<Signature> signature,
    Set<String> globals,
    Set<String> writtenByCalls,
    boolean callsMayHalt,
    Faults faults) {

  /** The top level of a program whose inputs are integers. */
  public static Scope topLevel(Com program) {
    return all(program, Set.of()).get(0);
  }

  /**
   * The top level, and then each procedure in order.
   *
   * @param arrayInputs the variables that may hold an array when the run starts
   */
  public static List<Scope> all(Com program, Set<String> arrayInputs) {
    Set<String> globals = new HashSet<>();
    Set<String> written = new HashSet<>();
    List<Com> halts = new ArrayList<>();
    for (Procedure procedure : Walk.procedures(program)) {
      globals.addAll(procedure.signature().globals());
      written.addAll(among(procedure.signature().globals(), Variables.assigned(procedure.body())));
      Walk.commands(
          procedure.body(),
          command -> {
            if (command instanceof Com.Halt) {
              halts.add(command);
            }
          });
    }
    ArrayHolders holders = ArrayHolders.of(program, arrayInputs);
    List<Scope> scopes = new ArrayList<>();
    scopes.add(
        new Scope(
            program instanceof Com.Procedures root ? root.body() : program,
            Optional.empty(),
            globals,
            written,
            !halts.isEmpty(),
            new Faults(holders.in(Optional.empty()))));
    for (Procedure procedure : Walk.procedures(program)) {
      Optional<Signature> signature = Optional.of(procedure.signature());
      List<String> own = procedure.signature().globals();
      scopes.add(
          new Scope(
              procedure.body(),
              signature,
              Set.copyOf(own),
              among(own, written),
              !halts.isEmpty(),
              new Faults(holders.in(signature))));
    }
    return scopes;
  }

  /** The program with a new body for each of its scopes. */
  public static Com rewrite(Com program, Set<String> arrayInputs, Function<Scope, Com> pass) {
    List<Com> bodies = Lists.map(all(program, arrayInputs), pass);
    List<Procedure> procedures = new ArrayList<>();
    for (Procedure procedure : Walk.procedures(program)) {
      procedures.add(procedure.withBody(bodies.get(procedures.size() + 1)));
    }
    return procedures.isEmpty()
        ? bodies.get(0)
        : new Com.Procedures(List.copyOf(procedures), bodies.get(0));
  }

  /** What to throw in a walk over the body of a scope, which never holds a procedure. */
  public static IllegalStateException unexpected(Com.Procedures root) {
    return new IllegalStateException("procedures inside a scope, at " + root.at());
  }

  private static Set<String> among(List<String> names, Set<String> wanted) {
    return new HashSet<>(Lists.filter(names, wanted::contains));
  }
}
