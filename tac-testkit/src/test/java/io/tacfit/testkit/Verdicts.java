package io.tacfit.testkit;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs a contract's tests outside JUnit, so that their failing can be the expected result. */
final class Verdicts {
  private Verdicts() {}

  static List<String> testsOf(Class<?> contract) {
    return Arrays.stream(contract.getDeclaredMethods())
        .filter(method -> method.isAnnotationPresent(Test.class))
        .map(Method::getName)
        .toList();
  }

  /** Returns whether a test passes; anything thrown but a failed assertion is an error. */
  static boolean passes(Object contract, String test) {
    try {
      contract.getClass().getSuperclass().getDeclaredMethod(test).invoke(contract);
      return true;
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof AssertionError) {
        return false;
      }
      throw new IllegalStateException(test, e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(test, e);
    }
  }
}
