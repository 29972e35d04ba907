package io.tacfit.spark;

import io.tacfit.core.InputException;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;

/** Finds out on the driver whether the caller's own code can be sent to the executors. */
final class Shipping {
  private Shipping() {}

  /** Returns the object, once it has been serialized with all that it holds. */
  static <T> T checked(T object, String what) {
    try (ObjectOutputStream out = new ObjectOutputStream(OutputStream.nullOutputStream())) {
      out.writeObject(object);
      return object;
    } catch (NotSerializableException e) {
      throw new InputException(
          what + " cannot be sent to the executors: " + e.getMessage() + " is not Serializable", e);
    } catch (IOException e) {
      throw new InputException(what + " cannot be sent to the executors: " + e, e);
    }
  }
}
