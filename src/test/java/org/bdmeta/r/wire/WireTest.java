package org.bdmeta.r.wire;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class WireTest {
  @Test
  void aRequestHasItsTextBeforeItsNumbers() {
    String[] words = {"x", "t", "a"};
    Message request = Wire.unpack(words, new double[] {2, 0, 1, 1, 3, 1, Double.NaN, 1, 1.5});
    assertArrayEquals(new double[] {1.5}, request.numbers("x"));
    assertArrayEquals(new String[] {"a", null, "a"}, request.texts("t"));
  }

  @Test
  void aReplyHasEachStringOnce() {
    List<Object> reply = Wire.pack(new Message().put("x", 1.5).put("t", "a", null, "a"));
    Object[] expected = {
      new String[] {"x", "t", "a"},
      new int[] {2},
      new double[] {1.5},
      new int[] {3, Integer.MIN_VALUE, 3}
    };
    assertArrayEquals(expected, reply.toArray());
  }

  @Test
  void aFieldThatComesApartTakesNoRoomAmongTheNumbers() {
    double[] apart = {7, 8};
    Message request = Wire.unpack(new String[] {"x", "y"}, new double[] {2, 2, 0, 2, 1, 9}, apart);
    assertArrayEquals(apart, request.numbers("x"));
    assertEquals(9, request.number("y"));
  }
}
