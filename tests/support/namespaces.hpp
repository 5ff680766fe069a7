// Tests cross the layers, so they use the names of all of them unqualified.
#pragma once

namespace mo {

namespace state {}
namespace text {}
namespace device {}
namespace ports {}
namespace assets {}
namespace operations {}
namespace font {}
namespace picture {}
namespace script {}
namespace manifest {}
namespace converters {}
namespace live {}
namespace production {}

namespace test {
using namespace state;
using namespace text;
using namespace device;
using namespace ports;
using namespace assets;
using namespace operations;
using namespace font;
using namespace picture;
using namespace script;
using namespace manifest;
using namespace converters;
using namespace live;
using namespace production;
} // namespace test

} // namespace mo
