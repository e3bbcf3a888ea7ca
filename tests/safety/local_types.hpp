// Two files define these with a function and a class of the same name.
#pragma once

#include <functional>
#include <string>

#include <rebox/rebox.hpp>

using LocalWriter = std::function<std::string(const rebox::Mapper&)>;

LocalWriter register_first_local(rebox::Module& module);
LocalWriter register_second_local(rebox::Module& module);
