#include "apps/mo/program.hpp"
#include "apps/mo/terminal.hpp"

int main(int argc, char** argv) {
    return mo::app::run_program(mo::app::start_process(argc, argv));
}
