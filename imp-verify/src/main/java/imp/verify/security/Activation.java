package imp.verify.security;

import imp.frontend.core.Com;
import imp.frontend.core.Procedure;
import imp.frontend.text.Names;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The labels inferred for the top level, or for a procedure as one chain of calls reaches it. As
 * each chain has its own, one procedure can serve both secret and public data.
 */
final class Activation {
  /** Whatever decides whether it is called. */
  final Slot context = new Slot();

  /** Whatever decides whether it halts the program. */
  final Slot halts = new Slot();

  /** The parameters, as the calls give them. */
  final Locals parameters = new Locals();

  private final Optional<Procedure> procedure;
  private final Optional<Activation> caller;
  private final IdentityHashMap<Com, Locals> afterTurns = new IdentityHashMap<>();
  private final Map<Integer, Slot> results = new HashMap<>();
  private final IdentityHashMap<Com, Slot> byCommand = new IdentityHashMap<>();
  private final IdentityHashMap<Com, Activation> callees = new IdentityHashMap<>();

  Activation(Optional<Procedure> procedure, Optional<Activation> caller) {
    this.procedure = procedure;
    this.caller = caller;
  }

  boolean isLocal(String name) {
    return Names.isHidden(name)
        || (procedure.isPresent() && !procedure.get().signature().globals().contains(name));
  }

  /** The locals wherever a turn of the loop ends. */
  Locals afterTurn(Com.Loop loop) {
    return afterTurns.computeIfAbsent(loop, unused -> new Locals());
  }

  Slot result(int index) {
    return results.computeIfAbsent(index, unused -> new Slot());
  }

  /** Whatever decides whether a jump leaves the loop. */
  Slot exits(Com.Loop loop) {
    return byCommand.computeIfAbsent(loop, unused -> new Slot());
  }

  Slot cells(Com.NewArray creation) {
    return byCommand.computeIfAbsent(creation, unused -> new Slot());
  }

  /** A recursive call goes back to the activation that it is within. Any other gets a new one. */
  Activation callee(Com.Call call, Supplier<Activation> fresh) {
    return callees.computeIfAbsent(call, unused -> within(call.procedure()).orElseGet(fresh));
  }

  private Optional<Activation> within(String name) {
    return procedure.filter(own -> own.name().equals(name)).isPresent()
        ? Optional.of(this)
        : caller.flatMap(outer -> outer.within(name));
  }
}
