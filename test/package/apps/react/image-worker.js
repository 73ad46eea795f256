import 'animated-image-kit/worker';
