package imp.vm.machine;

import imp.vm.flow.Expr;

/** Sees the result of each operation of an exact step. This is how a profile is taken. */
public interface OperationListener {
  OperationListener NONE =
      new OperationListener() {
        @Override
        public void computed(Expr.Binary operation, int slot) {}
      };

  void computed(Expr.Binary operation, int slot);
}
