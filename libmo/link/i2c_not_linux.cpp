#include "libmo/base/error.hpp"
#include "libmo/link/i2c.hpp"

namespace mo {

std::unique_ptr<Link> open_i2c(const std::string& /*bus*/, I2cAddress /*address*/) {
    throw Error(Failure::port, "I2C works only on Linux", "connect the display by serial or USB");
}

} // namespace mo
