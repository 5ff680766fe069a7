#include "apps/mo/command.hpp"
#include "apps/mo/terminal.hpp"

int main(int argc, char** argv) {
    return mo::app::run_program(mo::app::start_process(argc, argv));
}
