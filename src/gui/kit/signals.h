/* SDL turns SIGINT and SIGTERM into SDL_QUIT, but does not say which came, and lets SIGHUP kill. */
#pragma once

/* After SDL has started, and before it stops. A signal that is ignored, as under nohup, stays so.
 */
void signals_catch(void);
void signals_release(void);

/* Ends the process by the signal that was caught, if one was, so that a shell's loop stops too. */
void signals_obey(void);
