mo_layer(jobs . USES provision ports converters)
target_link_libraries(mo_jobs PUBLIC nlohmann_json::nlohmann_json)
