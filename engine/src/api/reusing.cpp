#include "api/reading.hpp"
#include "reuse/refills.hpp"

namespace rebox::detail {

const Plan& refill_plan_of(const Job& job, std::span<const Reuser> reusers, const void* target) {
  if (is_part_of_subtype(job.shape, target)) [[unlikely]] {
    throw Error(Errc::definition, "the target is only the " + name_of(job.shape) +
                                      " of an object of a derived class, whose other members would "
                                      "survive; read into a std::unique_ptr to it");
  }
  if (const Plan* const known = job.mapper.find_refill(job.shape)) return *known;
  return job.mapper.keep_refill(std::make_unique<Refills>(plan_of(job, Direction::read), reusers));
}

std::optional<Error> read_into(const Job& job, void* target, std::string_view text,
                               std::span<const Reuser> reusers) {
  return read_input(job, refill_plan_of(job, reusers, target), text, target);
}

}  // namespace rebox::detail
