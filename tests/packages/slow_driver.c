// Appended to libserialport's serialport.c, whose own sp_blocking_write is renamed. It makes Wine's port act as a
// Windows driver may: a write that its timeout cuts short has sent what the line had time for, but counts nothing.
SP_API enum sp_return sp_blocking_write(struct sp_port *port, const void *bytes, size_t count, unsigned int timeout_ms)
{
	DCB line = {.DCBlength = sizeof line};
	size_t in_time;

	GetCommState(port->hdl, &line);
	in_time = (size_t) timeout_ms * line.BaudRate / 10 / 1000;
	if (count <= in_time)
		return write_at_once(port, bytes, count, timeout_ms);
	write_at_once(port, bytes, in_time, timeout_ms);
	return 0;
}
