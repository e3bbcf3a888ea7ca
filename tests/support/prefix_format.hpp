// A small format, written as a user would write one. Each value starts with a letter:
//
//     n  t  f                 null, true, false
//     i-7;  u7;  r1.5;  #1e9; a signed and an unsigned integer, a float, exact number text
//     s2:hi  b2:hi            a string and bytes, after their length
//     a2:tf  o1:s1:kt         an array and an object, after the count of their items
#pragma once

#include <rebox/rebox.hpp>

namespace prefix {

rebox::Format format();
rebox::Module module();

}  // namespace prefix
